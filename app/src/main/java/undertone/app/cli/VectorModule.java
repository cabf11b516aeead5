package undertone.app.cli;

/**
 * Switches on the Vector API where the launcher asks for it.
 *
 * <p>{@code --add-modules jdk.incubator.vector} does the same, but makes the JVM print a warning on
 * every run that no flag silences. So the module is loaded the way the JDK loads an agent's.
 */
public final class VectorModule {
  private VectorModule() {}

  public static void loadIfAsked() {
    if (!Boolean.getBoolean("undertone.vector")) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException | RuntimeException unavailable) {
      // The scalar path gives the same results; `doctor` says which is in use.
    }
  }
}
