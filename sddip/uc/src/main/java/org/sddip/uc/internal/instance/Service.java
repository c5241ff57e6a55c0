package org.sddip.uc.internal.instance;

/**
 * Where and on what terms a generator serves.
 *
 * @param status 1 in the periods in which it must be on, 0 where it must be off, else {@link #FREE}
 */
public record Service(String bus, boolean holdsReserve, Profile status) {
  public static final double FREE = -1;
  public static final Service DEFAULT = new Service("", true, Profile.of(FREE));

  public boolean fixesStatus() {
    return status.most() != FREE;
  }

  public Service at(String other) {
    return new Service(other, holdsReserve, status);
  }
}
