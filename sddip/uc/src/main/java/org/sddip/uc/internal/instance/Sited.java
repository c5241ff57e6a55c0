package org.sddip.uc.internal.instance;

/** Something that gives or takes power at a bus. */
public interface Sited {
  String name();

  /** Returns the name of its bus, which may be empty where there is no network. */
  String bus();
}
