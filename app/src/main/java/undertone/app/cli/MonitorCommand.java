package undertone.app.cli;

import picocli.CommandLine.Command;

@Command(name = "monitor", description = "Not built yet.")
final class MonitorCommand implements Runnable {
  @Override
  public void run() {
    throw new RunFailedException("monitor is not built yet");
  }
}
