package undertone.streams.lsl;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;

/** Loads liblsl, once in a process: the user's file, or the system's copy, or the jar's. */
final class LibraryLoader {
  private static final Map<String, Object> UTF_8 = Map.of(Library.OPTION_STRING_ENCODING, "UTF-8");

  /** Held so that it is never unloaded. */
  private static @Nullable NativeLibrary loaded;

  private LibraryLoader() {}

  static synchronized void load(@Nullable Path file) {
    if (file != null && !Files.isRegularFile(file)) {
      throw new BadInputException(
          "lsl.library names " + file + ", which is no file: correct it, or leave it empty");
    }
    if (loaded == null) {
      String configuration = configuration(System.getenv("LSLAPICFG"));
      NativeLibrary library = bind(file);
      configure(library, configuration);
      loaded = library;
    }
  }

  private static NativeLibrary bind(@Nullable Path file) {
    try {
      loadSystemDependencies();
      String name = file == null ? "lsl" : file.toAbsolutePath().toString();
      NativeLibrary library = NativeLibrary.getInstance(name, UTF_8);
      Native.register(Liblsl.class, library);
      return library;
    } catch (LinkageError missing) {
      String cause =
          file == null
              ? "liblsl was found neither on this system nor in this build"
              : file + " cannot be loaded as liblsl";
      throw new BadInputException(
          cause
              + ", so LSL is not available. Build again with PyPI in reach, or install liblsl and"
              + " name its file in the setting lsl.library",
          missing);
    }
  }

  /**
   * The bundled Linux builds have empty entries in their search path, which stand for the working
   * folder. With what they need already loaded, a file lying there is never taken for it.
   */
  private static void loadSystemDependencies() {
    if (Platform.isLinux()) {
      for (String name : List.of("libstdc++.so.6", "libgcc_s.so.1", "libpthread.so.0")) {
        try {
          NativeLibrary.getInstance(name).getName();
        } catch (UnsatisfiedLinkError absent) {
          // A user's own build may do without it.
        }
      }
    }
  }

  private static void configure(NativeLibrary library, String configuration) {
    try {
      byte[] content = (configuration + "\0").getBytes(StandardCharsets.ISO_8859_1);
      library.getFunction("lsl_set_config_content").invokeVoid(new Object[] {content});
    } catch (UnsatisfiedLinkError older) {
      // An older liblsl reads the same file by itself, and logs as that says.
    }
    // This reads the configuration, before any other call can log.
    Liblsl.lsl_protocol_version();
  }

  /** The file that liblsl would read, with its log to standard error turned off. */
  static String configuration(@Nullable String named) {
    if (named != null && !named.isEmpty() && !Files.isReadable(Path.of(named))) {
      // liblsl would go on with its defaults, which reach the whole network.
      throw new BadInputException(
          "LSLAPICFG names " + named + ", which cannot be read: correct it, or unset it");
    }
    String home = System.getProperty("user.home");
    for (String place :
        List.of(
            Objects.requireNonNullElse(named, ""),
            "lsl_api.cfg",
            Objects.requireNonNullElse(System.getenv("HOME"), home) + "/lsl_api/lsl_api.cfg",
            "/etc/lsl_api/lsl_api.cfg")) {
      Path path = Path.of(place);
      try {
        if (!place.isEmpty() && Files.isReadable(path)) {
          String text = Files.readString(path, StandardCharsets.ISO_8859_1);
          LslConfiguration.check(path, text);
          return quietened(text);
        }
      } catch (IOException fault) {
        throw new BadInputException("cannot read liblsl's configuration " + path, fault);
      }
    }
    return quietened("");
  }

  /** A log that goes to a file is left as it is, and so is any under UNDERTONE_DEBUG. */
  static String quietened(String configuration) {
    StringBuilder quiet = new StringBuilder();
    boolean inLog = false;
    for (String line : configuration.lines().toList()) {
      inLog = line.startsWith("[") ? line.startsWith("[log]") : inLog;
      if (inLog && line.matches("\\s*file\\s*=.*")) {
        return configuration;
      } else if (!inLog || !line.matches("\\s*level\\s*=.*")) {
        quiet.append(line).append('\n');
      }
    }
    return System.getenv("UNDERTONE_DEBUG") == null ? quiet + "[log]\nlevel = -3\n" : configuration;
  }
}
