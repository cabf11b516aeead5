package undertone.app.cli;

import picocli.CommandLine.Command;

@Command(name = "demo", description = "Not built yet.")
final class DemoCommand implements Runnable {
  @Override
  public void run() {
    throw new RunFailedException("demo is not built yet");
  }
}
