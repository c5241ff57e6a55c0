package org.sddip.spi;

import org.sddip.model.Row;

/** A linear program that can be extended. */
public interface LinearForm {
  /** Adds a continuous column of no cost, and returns its index. */
  int addColumn(double lower, double upper);

  /** Adds a row. */
  void addRow(Row row);
}
