package undertone.app.cluster;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The name that one of this node's streams has on the page. Until this is closed, no other node's
 * stream is shown under it. For one thread at a time.
 */
public interface ShownName extends AutoCloseable {
  /** Outside a cluster, every stream has the name that it asks for. */
  ShownName ALONE =
      new ShownName() {
        @Override
        public String whileAwaited(String wanted) {
          return wanted;
        }

        @Override
        public String onceConnected(String wanted) {
          return wanted;
        }

        @Override
        public void close() {}
      };

  /** A stream that is only awaited does not take the place of a lost one, nor end its alarm. */
  String whileAwaited(String wanted);

  String onceConnected(String wanted);

  @Override
  void close();

  static ShownName in(NodeView view, String node, Consumer<String> warn) {
    return new ShownName() {
      private @Nullable String held;

      @Override
      public String whileAwaited(String wanted) {
        return take(wanted, false);
      }

      @Override
      public String onceConnected(String wanted) {
        return take(wanted, true);
      }

      private String take(String wanted, boolean connected) {
        String before = held;
        String name;
        synchronized (view) {
          close();
          name = connected ? view.claimName(wanted, node) : view.reserveName(wanted, node);
          held = name;
        }
        if (!name.equals(wanted) && !name.equals(before)) {
          warn.accept("another node has a stream named " + wanted + ", so this one is " + name);
        }
        return name;
      }

      @Override
      public void close() {
        if (held != null) {
          view.releaseName(held);
          held = null;
        }
      }
    };
  }
}
