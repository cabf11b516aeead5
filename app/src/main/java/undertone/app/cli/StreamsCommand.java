package undertone.app.cli;

import picocli.CommandLine.Command;

@Command(name = "streams", description = "Not built yet.")
final class StreamsCommand implements Runnable {
  @Override
  public void run() {
    throw new RunFailedException("streams is not built yet");
  }
}
