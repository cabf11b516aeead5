package undertone.app.cli;

import picocli.CommandLine.Command;

@Command(name = "simulate", description = "Not built yet.")
final class SimulateCommand implements Runnable {
  @Override
  public void run() {
    throw new RunFailedException("simulate is not built yet");
  }
}
