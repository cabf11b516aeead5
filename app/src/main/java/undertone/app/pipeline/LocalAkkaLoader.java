package undertone.app.pipeline;

import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;

/**
 * Shows Akka only the defaults of its actor modules. It would otherwise parse those of every module
 * on the class path, and load the cluster's serializers, for a system that sends nothing.
 */
final class LocalAkkaLoader extends ClassLoader {
  static final ClassLoader INSTANCE = new LocalAkkaLoader();

  private LocalAkkaLoader() {
    super(LocalAkkaLoader.class.getClassLoader());
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    if (!name.equals("reference.conf")) {
      return super.getResources(name);
    }
    List<URL> all = Collections.list(super.getResources(name));
    List<URL> local = all.stream().filter(url -> url.getPath().contains("/akka-actor")).toList();
    // Jars that were renamed or merged cannot be told apart.
    return Collections.enumeration(local.size() == 2 ? local : all);
  }
}
