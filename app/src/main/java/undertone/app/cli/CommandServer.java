package undertone.app.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * Runs one command after another for the Python package, which so starts Java only once.
 *
 * <p>Each line of standard input is a JSON array of arguments. The reply is the command's lines,
 * each after {@code out} or {@code err} and a tab, and then {@code exit}, a tab and its status.
 * When the input ends, as it does if Python dies, a running command is stopped as by Ctrl-C. Both
 * sides ship in one wheel, so none of this is public.
 */
public final class CommandServer {
  private final BlockingQueue<Optional<String[]>> requests = new LinkedBlockingQueue<>(2);
  private final PrintWriter replies = new PrintWriter(System.out, false, StandardCharsets.UTF_8);

  private CommandServer() {}

  public static boolean isAskedFor() {
    return Boolean.getBoolean("undertone.serve");
  }

  /** Returns the exit status, once the input has ended. */
  public static int serve() {
    CommandServer server = new CommandServer();
    new Thread(server::listen, "undertone-requests").start();
    try {
      for (var next = server.requests.take(); next.isPresent(); next = server.requests.take()) {
        server.run(next.get());
      }
      return 0;
    } catch (InterruptedException stopped) {
      return Cli.FAILED;
    }
  }

  private void listen() {
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    ObjectMapper json = new ObjectMapper();
    try {
      for (String line = input.readLine(); line != null; line = input.readLine()) {
        requests.put(Optional.of(json.readValue(line, String[].class)));
      }
      requests.put(Optional.empty());
    } catch (IOException | InterruptedException fault) {
      System.err.println(Cli.oneLine("a request cannot be read: " + fault));
    }
    System.exit(0); // The shutdown hook stops a running command, and waits for it.
  }

  private void run(String[] args) {
    int status;
    try (PrintWriter out = new PrintWriter(new TaggedLines("out"));
        PrintWriter err = new PrintWriter(new TaggedLines("err"))) {
      status = Cli.run(out, err, args);
    }
    reply("exit", String.valueOf(status));
  }

  private synchronized void reply(String tag, CharSequence line) {
    replies.append(tag).append('\t').append(line).append('\n').flush();
  }

  private final class TaggedLines extends Writer {
    private final String tag;
    private final StringBuilder line = new StringBuilder();

    TaggedLines(String tag) {
      this.tag = tag;
    }

    @Override
    public void write(char[] text, int offset, int length) {
      for (int i = offset; i < offset + length; i++) {
        if (text[i] == '\n' || text[i] == '\r') {
          close();
        } else {
          line.append(text[i]);
        }
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
      if (!line.isEmpty()) {
        reply(tag, line);
        line.setLength(0);
      }
    }
  }
}
