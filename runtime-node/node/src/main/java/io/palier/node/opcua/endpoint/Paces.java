package io.palier.node.opcua.endpoint;

/** Gives out the paces of one server's clients, which all draw on one shared allowance. */
final class Paces {
  private final Allowance shared = new Allowance(Pace.SHARED_PER_SECOND, System.nanoTime());
  private final Allowance strangers = new Allowance(Pace.STRANGERS_PER_SECOND, System.nanoTime());
  private final long nanosPerUnit = Pace.nanosPerUnit(Runtime.getRuntime().availableProcessors());

  Pace ofStranger() {
    return new Pace(shared, strangers, nanosPerUnit, System.nanoTime());
  }

  Pace withOwnAllowance() {
    long now = System.nanoTime();
    return new Pace(shared, new Allowance(Pace.OWN_PER_SECOND, now), nanosPerUnit, now);
  }
}
