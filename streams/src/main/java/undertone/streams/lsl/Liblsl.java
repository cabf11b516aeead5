package undertone.streams.lsl;

import com.sun.jna.Pointer;

/**
 * The calls of liblsl's C API that we use, bound by {@link LibraryLoader}.
 *
 * <p>Each {@code int} is an {@code int32_t}, a {@code uint32_t} or a 32-bit enum in the headers.
 * The chunk calls are left out on purpose: they take C's {@code long}, whose width differs between
 * platforms, and a pull that finds the stream lost drops the samples it has already copied. One
 * direct call a sample costs well under a microsecond.
 */
final class Liblsl {
  static final int TIMEOUT = -1;

  private Liblsl() {}

  // common.h

  static native int lsl_protocol_version();

  static native int lsl_library_version();

  static native double lsl_local_clock();

  static native void lsl_destroy_string(Pointer text);

  // resolver.h

  static native Pointer lsl_create_continuous_resolver(double forgetAfterS);

  static native int lsl_resolver_results(Pointer resolver, Pointer infos, int capacity);

  static native void lsl_destroy_continuous_resolver(Pointer resolver);

  // streaminfo.h

  static native Pointer lsl_create_streaminfo(
      String name, String type, int channels, double rateHz, int format, String sourceId);

  static native Pointer lsl_get_xml(Pointer info);

  static native Pointer lsl_get_desc(Pointer info);

  static native void lsl_destroy_streaminfo(Pointer info);

  // xml.h

  static native Pointer lsl_append_child(Pointer element, String name);

  static native Pointer lsl_append_child_value(Pointer element, String name, String value);

  // inlet.h

  static native Pointer lsl_create_inlet(Pointer info, int bufferS, int maxChunk, int recover);

  static native void lsl_open_stream(Pointer inlet, double timeoutS, Pointer error);

  static native Pointer lsl_get_fullinfo(Pointer inlet, double timeoutS, Pointer error);

  static native double lsl_time_correction(Pointer inlet, double timeoutS, Pointer error);

  static native int lsl_samples_available(Pointer inlet);

  static native double lsl_pull_sample_v(
      Pointer inlet, Pointer values, int bytes, double timeoutS, Pointer error);

  static native double lsl_pull_sample_str(
      Pointer inlet, Pointer texts, int channels, double timeoutS, Pointer error);

  static native void lsl_destroy_inlet(Pointer inlet);

  // outlet.h

  static native Pointer lsl_create_outlet(Pointer info, int chunkSamples, int bufferS);

  static native int lsl_push_sample_vtp(Pointer outlet, Pointer values, double stampS, int flush);

  static native int lsl_push_sample_strt(Pointer outlet, Pointer texts, double stampS);

  static native int lsl_have_consumers(Pointer outlet);

  static native void lsl_destroy_outlet(Pointer outlet);
}
