package undertone.app.cli;

import picocli.CommandLine.Command;

@Command(name = "fit", description = "Not built yet.")
final class FitCommand implements Runnable {
  @Override
  public void run() {
    throw new RunFailedException("fit is not built yet");
  }
}
