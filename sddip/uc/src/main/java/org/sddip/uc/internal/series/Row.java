package org.sddip.uc.internal.series;

/** A line in its hour, with the minute that sets it apart from the others there. */
record Row(Line line, Hour hour, int minute) {}
