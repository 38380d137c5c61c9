package io.palier.node.opcua.endpoint;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** The way to what Milo keeps to itself. */
public final class MiloFields {
  private MiloFields() {}

  public static VarHandle of(Class<?> owner, String name, Class<?> type) {
    try {
      return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
          .findVarHandle(owner, name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(
          "this release of Milo has no %s.%s".formatted(owner.getSimpleName(), name), e);
    }
  }
}
