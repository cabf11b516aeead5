package undertone.app.cli;

import picocli.CommandLine.Command;

@Command(name = "inspect", description = "Not built yet.")
final class InspectCommand implements Runnable {
  @Override
  public void run() {
    throw new RunFailedException("inspect is not built yet");
  }
}
