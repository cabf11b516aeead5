package undertone.app.cli;

import picocli.CommandLine.Option;

/** Where the dashboard is served, and to whom. The description key is the setting's. */
@SuppressWarnings("unused") // Read through picocli's model: see FitFlags.
final class AddressFlags {
  @Option(
      names = "--port",
      descriptionKey = "server.port",
      paramLabel = "P",
      description = "The dashboard's port; 0 takes any free one.")
  private String port = "";

  @Option(
      names = "--host",
      descriptionKey = "server.host",
      paramLabel = "ADDRESS",
      description = "The dashboard's address. Any but loopback needs a token.")
  private String host = "";

  @Option(
      names = "--token-file",
      descriptionKey = "server.token-file",
      paramLabel = "FILE",
      description = "A file that holds the token.")
  private String tokenFile = "";
}
