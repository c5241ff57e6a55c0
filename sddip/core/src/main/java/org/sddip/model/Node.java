package org.sddip.model;

import java.io.Serializable;

/**
 * One stage under one outcome. It stands for every node of the scenario tree that has this stage
 * problem and this branching.
 *
 * @param index its position in {@link Problem#nodes()}; successors have larger ones, unless the
 *     graph is cyclic
 * @param name shown in messages
 * @param stage the length of the longest path from a first node, which has stage 0; in a cyclic
 *     graph, of the shortest
 * @param outcome the number that stands for this node in a scenario's path
 * @param model the stage problem
 * @param next what follows
 */
public record Node(int index, String name, int stage, int outcome, StageModel model, Branching next)
    implements Serializable {}
