package undertone.app.reproduce;

import undertone.app.settings.Settings;
import undertone.dashboards.plot.Html;

/** One claim of a paper beside our own result. Tolerances are fixed before anything is run. */
public record Claim(
    String claim, Basis basis, String published, double ours, String tolerance, boolean agrees) {

  /** Where our value comes from. */
  public enum Basis {
    CLOSED_FORM("closed form"),
    SIMULATION("simulation"),
    /** The paper measured people. We put its values into a signal, and look for them again. */
    SIMULATED_PATIENTS("simulated patient data"),
    /** The paper used cell models that we lack. */
    STAND_IN("stand-in spike shape"),
    /** Not the paper's stated model: a test of why that one differs. */
    VARIANT("changed model");

    public final String words;

    Basis(String words) {
      this.words = words;
    }

    Claim within(String claim, double published, double ours, double tolerance) {
      boolean agrees = Math.abs(ours - published) <= tolerance;
      return new Claim(
          claim, this, Settings.plain(published), ours, "+-" + Settings.plain(tolerance), agrees);
    }

    Claim withinPercent(String claim, double published, double ours, int percent) {
      boolean agrees = Math.abs(ours / published - 1) <= percent / 100.0;
      return new Claim(claim, this, Settings.plain(published), ours, "+-" + percent + "%", agrees);
    }

    /** For a value that the paper gives only roughly. */
    Claim withinFactor(String claim, double published, double ours, int factor) {
      boolean agrees = ours >= published / factor && ours <= published * factor;
      return new Claim(
          claim, this, "about " + Settings.plain(published), ours, "factor " + factor, agrees);
    }

    /** For a change that the paper gives only by its sign: it must pass the signed margin. */
    Claim beyond(String claim, double ours, double margin) {
      String tolerance = (margin > 0 ? "over " : "under ") + Settings.plain(margin);
      return new Claim(
          claim, this, margin > 0 ? "a rise" : "a fall", ours, tolerance, ours / margin > 1);
    }
  }

  public boolean failed() {
    return !Double.isFinite(ours);
  }

  public String verdict() {
    return failed() ? "NO RESULT" : agrees ? "agrees" : "DIFFERS";
  }

  public String oursText() {
    return failed()
        ? ""
        : Html.number(ours, Math.abs(ours) < 10 ? 3 : Math.abs(ours) < 1000 ? 1 : 0);
  }
}
