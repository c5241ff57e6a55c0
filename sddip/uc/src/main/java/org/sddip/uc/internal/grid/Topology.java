package org.sddip.uc.internal.grid;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.sddip.uc.internal.instance.Line;
import org.sddip.uc.internal.instance.Network;

/** Which buses the lines join. */
public final class Topology {
  private final List<Line> lines;
  private final List<List<Integer>> linesAt = new ArrayList<>();

  /** When a depth-first search from the first bus reached each bus, from 1; 0 for never. */
  private final int[] reached;

  private final BitSet bridges = new BitSet();

  public Topology(Network network) {
    lines = network.lines();
    reached = new int[network.buses().size()];
    network.buses().forEach(bus -> linesAt.add(new ArrayList<>()));
    for (int l = 0; l < lines.size(); l++) {
      linesAt.get(lines.get(l).from()).add(l);
      linesAt.get(lines.get(l).to()).add(l);
    }
    search();
  }

  /** Returns the buses that no path of lines joins to the first. */
  public int[] cutOff() {
    return IntStream.range(0, reached.length).filter(b -> reached[b] == 0).toArray();
  }

  /** Returns whether the loss of a line splits the network. */
  public boolean splits(int line) {
    return bridges.get(line);
  }

  /** Returns the lines whose loss leaves the network whole. */
  public List<Integer> meshedLines() {
    return IntStream.range(0, lines.size()).filter(l -> !splits(l)).boxed().toList();
  }

  private record Visit(int bus, int line, Iterator<Integer> next) {}

  /** Tarjan's search for bridges, without recursion. */
  private void search() {
    int[] earliest = new int[reached.length];
    int time = 1;
    reached[0] = time;
    earliest[0] = time;
    Deque<Visit> path = new ArrayDeque<>(List.of(new Visit(0, -1, linesAt.get(0).iterator())));
    while (!path.isEmpty()) {
      Visit visit = path.getFirst();
      if (visit.next().hasNext()) {
        int line = visit.next().next();
        int other = across(line, visit.bus());
        if (reached[other] == 0) {
          reached[other] = ++time;
          earliest[other] = time;
          path.push(new Visit(other, line, linesAt.get(other).iterator()));
        } else if (line != visit.line()) {
          earliest[visit.bus()] = Math.min(earliest[visit.bus()], reached[other]);
        }
      } else if (path.pop().line() >= 0) {
        int parent = across(visit.line(), visit.bus());
        earliest[parent] = Math.min(earliest[parent], earliest[visit.bus()]);
        bridges.set(visit.line(), earliest[visit.bus()] > reached[parent]);
      }
    }
  }

  private int across(int line, int bus) {
    return lines.get(line).from() == bus ? lines.get(line).to() : lines.get(line).from();
  }
}
