package undertone.app.settings;

import java.util.List;
import undertone.spectra.BadInputException;
import undertone.spectra.montage.Montage;
import undertone.streams.ChannelInfo;
import undertone.streams.channels.ElectrodeNames;
import undertone.streams.channels.Labels;

/** What to tell a user of how the preset and the montage suit the analysed channels. */
final class ElectrodeAdvice {
  private ElectrodeAdvice() {}

  /** Which preset was taken, and why. */
  static String preset(
      Layers layers, String preset, List<ChannelInfo> channels, List<String> notices) {
    if (!layers.common().is("preset", "auto")) {
      return "the %s preset, as the settings say".formatted(preset);
    }
    if (preset.equals(Layers.ECOG)) {
      return "the ecog preset, since most channels are declared or labelled intracranial";
    }
    List<String> labels = labels(channels);
    if (ElectrodeNames.lookImplanted(labels)) {
      notices.add(
          "labels such as %s look like depth, strip or grid electrodes, but the scalp preset is used: if they are implanted, give --preset ecog"
              .formatted(labels.get(0)));
    }
    return "the scalp preset, since %s declared intracranial (--preset chooses another)"
        .formatted(
            channels.stream().anyMatch(c -> c.type() == ChannelInfo.Type.INTRACRANIAL)
                ? "no more than half of the channels are"
                : "no channel is");
  }

  /** Refuses to derive pairs from pairs, and warns of averaging them. */
  static void montage(Montage.Kind kind, List<ChannelInfo> channels, List<String> notices) {
    List<String> labels = labels(channels);
    if (kind == Montage.Kind.NONE || !ElectrodeNames.areBipolar(labels)) {
      return;
    }
    String already = "the channels are bipolar already (%s)".formatted(Labels.some(labels));
    if (kind == Montage.Kind.BIPOLAR) {
      throw new BadInputException(already + ": use --montage none");
    }
    notices.add(
        already + ", so their average is no reference, and only mixes them: use --montage none");
  }

  private static List<String> labels(List<ChannelInfo> channels) {
    return channels.stream().map(ChannelInfo::label).toList();
  }
}
