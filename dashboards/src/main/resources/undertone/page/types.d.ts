// The messages that the server sends. An unknown number is null.

type Num = number | null;
type Column = Num[];
type Range2 = [number, number];

interface Peak {
  centre_hz: number;
  width_hz: number;
  height_db: Num;
  power_uv2: Num;
}

interface Reading {
  channel: string;
  quality: string;
  exponent: Num;
  exponent_se: Num;
  amplitude_log10: Num;
  amplitude_se: Num;
  knee_hz: Num;
  floor_log10: Num;
  peaks: Peak[];
  synaptic?: Record<string, Num>;
  broadband_quality: string;
  broadband_db: Num;
}

interface Stream {
  id: number;
  name: string;
  state: string;
  detail: string;
  time_s: number;
  started_at: string | null;
  rate_hz: number;
  measured_rate_hz: Num;
  calibrated: Num;
  warnings: string[];
  recorder_fault: string;
  resumed: string;
  takes_new_patient: boolean;
  replay: { speed: Num; duration_s: Num } | null;
  channels: Reading[];
}

interface Alarm {
  id: number;
  rule: string;
  kind: string;
  stream: string;
  raised_at: string;
  time_s: Num;
  cleared_at: string | null;
  message: string;
  acknowledged: boolean;
}

interface Update {
  notice: string;
  alarms: Alarm[];
  streams: Stream[];
  parts: Record<string, unknown>;
  errors: Record<string, string>;
}

/** Positions with y downwards. A head is the circle of radius 1 about the origin. */
interface Layout {
  kind: "head" | "positions" | "grid";
  /** False where the places only follow the order of the channels. */
  placed: boolean;
  spacing: number;
  x: number[];
  y: number[];
}

interface OverlayModel {
  name: string;
  description: string;
  parameters: { name: string; value: string; description: string }[];
}

interface Band {
  name: string;
  low_hz: number;
  high_hz: Num;
}

interface Description {
  window_s: number;
  band_low_hz: number;
  band_high_hz: number;
  amplitude_at_hz: number;
  /** Those that the fitted band reaches. */
  bands: Band[];
  layout: Layout;
  settings: Record<string, string>;
  qualities: Record<string, string>;
  models: OverlayModel[];
}

interface Spectrum {
  time_s: number;
  model: string;
  low_hz: Num;
  high_hz: Num;
  mains_hz: Num;
  floor: Num;
  frequency_hz: number[];
  measured: Column;
  broadband: Column;
  fitted: Column;
  detrended: Column;
  detrended_fit: Column;
}

interface TimedEvent {
  time_s: number;
  duration_s: number;
  label: string;
  kind: string;
}

type Table = Record<string, Column> & { time_s: number[] };

interface Trend {
  end_s: number;
  windows: Table;
  broadband: Table;
  synaptic?: Table;
  events: TimedEvent[];
}

interface Effect {
  channel: string;
  broadband_ratio: Num;
  ratio_low: Num;
  ratio_high: Num;
  exponent_shift: Num;
  q_value: Num;
  active: boolean;
  rhythms: { name: string; low_hz: Num; high_hz: Num; change_db: Num; low_db: Num; high_db: Num }[];
}

interface Contrast {
  a: string;
  b: string;
  trials_a: number;
  trials_b: number;
  note: string;
  channels: Effect[];
}

interface LongRangeMeasure {
  series: string;
  measure: string;
  value: Num;
  from_s: number;
  to_s: number;
}

/** What a view can ask for, beyond every stream's current numbers. */
interface PartTypes {
  description: Description;
  sketch: Column[];
  trace: { end_s: number; step_s: number; length_s: number; envelope: boolean; uv: Column } | null;
  spectrum: Spectrum | null;
  overlay: Column;
  spectrogram: { edges_hz: number[]; time_s: number[]; uv2_per_hz: Column[] };
  trend: Trend;
  motifs: { frequency_hz: number[]; motifs: { centre_hz: number; weights: Column }[] };
  long_range: LongRangeMeasure[];
  task: Contrast[];
  alarm_log: { at: string; change: string; alarm: Alarm }[];
  averages: { lag_s: number[]; db: Column; se_db: Column }[];
}

/** A piece of the page that follows one stream. */
interface Panel {
  element: HTMLElement;
  update(stream: Stream): void;
}

/** What the panels of the channel view share. */
interface ChannelScope {
  description: Description;
  channel: string;
  index: number;
}
