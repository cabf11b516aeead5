package undertone.dashboards.study;

import java.util.List;
import undertone.dashboards.report.ConditionDigest;

/**
 * What a study's report needs of one recording, from its main signal.
 *
 * @param name also the name of its folder
 * @param subject empty where it is not known, as is the task
 * @param method the band, the model and the like, as phrases between commas
 * @param conditions the whole recording first
 */
public record RecordingDigest(
    String name,
    String subject,
    String task,
    String method,
    int channels,
    List<ConditionDigest> conditions,
    List<String> warnings) {

  ConditionDigest whole() {
    return conditions.get(0);
  }
}
