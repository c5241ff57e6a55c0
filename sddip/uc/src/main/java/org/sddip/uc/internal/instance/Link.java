package org.sddip.uc.internal.instance;

/** A lossless DC link, whose flow from its first bus to its second is chosen between two limits. */
public record Link(String name, int from, int to, double minFlow, double maxFlow) {}
