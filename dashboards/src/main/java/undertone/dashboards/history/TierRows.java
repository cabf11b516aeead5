package undertone.dashboards.history;

import java.util.List;

/**
 * Rows of one table at one resolution, as they are saved and restored.
 *
 * @param slots the most rows that the tier holds
 * @param timesS of the last value in each row's bucket, oldest first
 * @param rows as {@code [row][channel * series.size() + series]}
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to box, and never compared.
public record TierRows(
    String table,
    double bucketS,
    int slots,
    List<String> channels,
    List<String> series,
    double[] timesS,
    float[][] rows) {}
