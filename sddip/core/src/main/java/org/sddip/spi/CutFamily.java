package org.sddip.spi;

/** A way to make optimality cuts. */
public interface CutFamily extends Strategy<CutFamily> {}
