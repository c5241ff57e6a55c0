package org.sddip.internal.engine;

import java.util.ArrayList;
import java.util.List;

/**
 * Shares work among the parts of the algorithm by how much of the gap each has lately closed for
 * its work. Work is counted in solvers' operations, so the path of a solve is the same in every
 * run.
 */
final class Budget {
  /** A part that gains nothing still gets this share of what the best one does. */
  private static final double LEAST_SHARE = 0.12;

  private static final double MEMORY = 0.5;

  /** One part's work and gains. */
  final class Account {
    private double gained;
    private double spent;

    /** Its work, each piece divided by the share that it had then. */
    private double served;

    private boolean open = true;

    void note(double work, double gain) {
      gained = MEMORY * gained + (Double.isFinite(gain) ? Math.max(0, gain) : 0);
      spent = MEMORY * spent + work;
      served += work / share();
    }

    /** Returns whether no other part has had less than its share. */
    boolean isDue() {
      return accounts.stream().noneMatch(other -> other.open && other.served < served);
    }

    /** Returns its due relative to that of the best part. */
    double share() {
      double best =
          accounts.stream().filter(other -> other.open).mapToDouble(Account::rate).max().orElse(0);
      return best > 0 ? Math.max(LEAST_SHARE, Math.min(1, rate() / best)) : 1;
    }

    /** Forgives the work so far. */
    void level() {
      served = accounts.stream().mapToDouble(other -> other.served).min().orElse(0);
    }

    void close() {
      open = false;
    }

    private double rate() {
      return spent > 0 ? gained / spent : 0;
    }
  }

  private final List<Account> accounts = new ArrayList<>();

  Account open() {
    Account account = new Account();
    accounts.add(account);
    return account;
  }
}
