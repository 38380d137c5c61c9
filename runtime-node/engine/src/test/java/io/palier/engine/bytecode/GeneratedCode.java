package io.palier.engine.bytecode;

/** Looks into the classes that a program was compiled to. */
public final class GeneratedCode {
  private GeneratedCode() {}

  public static ClassLoader loader(Executable executable) {
    return executable.code.getClass().getClassLoader();
  }

  /** In bytes. */
  public static int sfcInstances(Executable executable) {
    return executable.sfcs.size();
  }

  public static int longestMethod(Executable executable) {
    return ((Classes.Loader) loader(executable)).longestMethod();
  }
}
