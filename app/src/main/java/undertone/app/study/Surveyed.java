package undertone.app.study;

import java.nio.file.Path;
import java.util.List;

/**
 * What is kept of a recording between the first look at it and its analysis.
 *
 * @param durationS of all its signals together
 * @param methods what each signal would be fitted with alone
 * @param inputs the fingerprint of its files and settings
 * @param bytes about how much memory its analysis takes
 */
record Surveyed(
    Path file, String name, double durationS, List<FitMethod> methods, String inputs, long bytes) {}
