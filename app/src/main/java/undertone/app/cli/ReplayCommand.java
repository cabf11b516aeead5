package undertone.app.cli;

import picocli.CommandLine.Command;

@Command(name = "replay", description = "Not built yet.")
final class ReplayCommand implements Runnable {
  @Override
  public void run() {
    throw new RunFailedException("replay is not built yet");
  }
}
