package org.sddip.internal.extensive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.sddip.internal.lp.Program;
import org.sddip.model.Row;

/** Chooses integers of a program that belong together, by the rows that they share. */
final class Neighbourhoods {
  /** A longer row ties together too much for its columns to count as neighbours. */
  private static final int SHORT_ROW = 12;

  private static final int DEEPEST = 48;

  private final Program program;
  private final List<List<int[]>> shortRows;
  private final int[][] longestRow;

  Neighbourhoods(Program program) {
    this.program = program;
    shortRows = Stream.<List<int[]>>generate(ArrayList::new).limit(program.columns()).toList();
    longestRow = new int[program.columns()][0];
    for (Row row : program.rows()) {
      int[] columns = row.terms().indices();
      for (int column : columns) {
        if (columns.length <= SHORT_ROW) {
          shortRows.get(column).add(columns);
        } else if (columns.length > longestRow[column].length) {
          longestRow[column] = columns;
        }
      }
    }
  }

  /** Takes seeds with what lies within some short rows of each, up to so many integers. */
  BitSet along(List<Integer> seeds, int depth, double size) {
    BitSet free = new BitSet();
    for (int s = 0; s < seeds.size() && free.cardinality() < size; s++) {
      addIntegers(around(seeds.get(s), depth), free);
    }
    return free;
  }

  /** Takes all that compete in the long rows nearest to a seed, up to so many integers. */
  BitSet across(int seed, double size) {
    BitSet free = new BitSet();
    Set<int[]> taken = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int near : around(seed, DEEPEST)) {
      if (free.cardinality() < size && taken.add(longestRow[near])) {
        Arrays.stream(longestRow[near]).forEach(column -> addIntegers(around(column, 1), free));
      }
    }
    return free;
  }

  private void addIntegers(Collection<Integer> columns, BitSet free) {
    columns.stream().filter(program::isInteger).forEach(free::set);
  }

  /** Returns the columns within some short rows of one, nearest first. */
  private Set<Integer> around(int column, int depth) {
    Set<Integer> reached = new LinkedHashSet<>(List.of(column));
    List<Integer> front = List.of(column);
    for (int step = 0; step < depth; step++) {
      Stream<int[]> rows = front.stream().flatMap(j -> shortRows.get(j).stream());
      front = rows.flatMapToInt(Arrays::stream).boxed().filter(reached::add).toList();
    }
    return reached;
  }
}
