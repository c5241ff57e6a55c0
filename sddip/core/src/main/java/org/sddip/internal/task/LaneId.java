package org.sddip.internal.task;

import java.io.Serializable;

/** Names one of the warm copies of a node's subproblem. */
public record LaneId(int node, int copy) implements Serializable {}
