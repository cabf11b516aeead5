package undertone.app;

import undertone.app.cli.Cli;

/** The program's entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    VectorModule.loadIfAsked();
    Interruption.install();
    Interruption.exit(Cli.run(args));
  }
}
