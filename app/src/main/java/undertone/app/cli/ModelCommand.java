package undertone.app.cli;

import picocli.CommandLine.Command;

@Command(name = "model", description = "Not built yet.")
final class ModelCommand implements Runnable {
  @Override
  public void run() {
    throw new RunFailedException("model is not built yet");
  }
}
