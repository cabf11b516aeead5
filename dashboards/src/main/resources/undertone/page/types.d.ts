// The messages that the server sends. An unknown number is null.

type Num = number | null;
type Column = Num[];
type Range2 = [number, number];

interface Peak {
  centre_hz: number;
  width_hz: number;
  height_db: Num;
  power_uv2: Num;
  harmonic_of_hz?: Num;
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
  /** The rule that gave the quality; empty where none did. */
  rule?: string;
  bedside: { quality: string } & Record<string, Num | string>;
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
  cleared_s: Num;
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
  kind: "head" | "positions" | "shafts" | "grid";
  /** False where the places only follow the order of the channels. */
  placed: boolean;
  spacing: number;
  x: number[];
  y: number[];
  shafts: Shaft[];
}

/** A depth electrode or a strip: its channels in order, and the number of each one's contact. */
interface Shaft {
  name: string;
  channels: number[];
  contacts: number[];
}

/** Pixels from a picture's top left. It is filled where it was worked out, and not clicked. */
interface Spot {
  x: number;
  y: number;
  filled?: boolean;
}

interface PlacedPicture {
  picture: { data_url: string; width: number; height: number };
  points: (Spot | null)[];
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
  scalp: boolean;
  referential: boolean;
  bipolar: { first: number; second: number; label: string }[];
  /** Left and right, or else one named "all". */
  sides: { name: string; channels: number[] }[];
  page_rate_hz: number;
  longest_piece_s: number;
  layout: Layout;
  settings: Record<string, string>;
  qualities: Record<string, string>;
  rules: Record<string, string>;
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
  /** Of an alarm. */
  rule?: string;
  standing?: boolean;
}

type Table = Record<string, Column> & { time_s: number[] };

interface Trend {
  end_s: number;
  windows: Table;
  broadband: Table;
  synaptic?: Table;
  events: TimedEvent[];
}

/** Column i begins at from_s + i * step_s. */
interface TrendLine {
  from_s: number;
  step_s: number;
  sides: Column[];
}

/** A side is bytes in base 64, row after row: 0 is unknown, and n is lowest + (n - 1) * level. */
interface Heatmap {
  from_s: number;
  step_s: number;
  columns: number;
  edges_hz: number[];
  lowest: number;
  level: number;
  sides: string[];
}

interface Panorama {
  lines: Record<string, TrendLine>;
  heatmaps: Record<string, Heatmap>;
  events: TimedEvent[];
}

interface LeftOut {
  channel: number;
  from_s: number;
  to_s: number;
  reason: string;
}

interface PastWindow {
  from_s: number;
  to_s: number;
  screened: boolean;
  reading: Reading;
  spectrum: Spectrum | null;
}

interface Effect {
  channel: string;
  broadband_ratio: Num;
  ratio_low: Num;
  ratio_high: Num;
  exponent_shift: Num;
  exponent_shift_low: Num;
  exponent_shift_high: Num;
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
  panorama: Panorama;
  events: TimedEvent[];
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
  stream: string;
  started_at: string | null;
}
