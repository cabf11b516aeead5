package undertone.app;

import undertone.app.cli.Cli;
import undertone.app.cli.CommandServer;
import undertone.app.cli.VectorModule;
import undertone.app.run.Interruption;

/** The program's entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    VectorModule.loadIfAsked();
    Interruption.install();
    Interruption.exit(CommandServer.isAskedFor() ? CommandServer.serve() : Cli.run(args));
  }
}
