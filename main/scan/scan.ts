import type { Vec3 } from '../study/geometry.ts';
import type { Intake } from '../study/intake.ts';
import type { Made } from '../study/made.ts';

export const SAMPLE_ARRAYS = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
} as const;

export type SampleType = keyof typeof SAMPLE_ARRAYS;
export type Samples = InstanceType<(typeof SAMPLE_ARRAYS)[SampleType]>;

export const VALUE_UNITS = ['grey', 'HU', 'native', 'mg HA/cm3'] as const;

/** All that is known of a scan but its voxels. Plain JSON: a project stores it as it is. */
export interface ScanHeader {
  format: string;
  dims: Vec3;
  /** Voxel size in mm, or null where the files state none. */
  spacing: Vec3 | null;
  type: SampleType;
  /** A voxel's value is its sample times the slope, plus the intercept. */
  slope: number;
  intercept: number;
  /** What the values are, as far as the files say. */
  unit: (typeof VALUE_UNITS)[number];
  /** Density in mg HA/cm3 is the value times this slope, plus this intercept. */
  density?: { slope: number; intercept: number };
  /** How the files were reduced to this scan. A study's voxel size and positions still refer to the files. */
  intake?: Intake;
  /** What the generator made, if the scan is a shape. */
  made?: Made;
  warnings: string[];
}

/** A volume that is read a slice at a time, so that it need never fit in memory. */
export interface Scan {
  header: ScanHeader;
  /** Slices `from` (inclusive) to `to` (exclusive), each with x fastest and the caller's to keep. */
  slices: (from: number, to: number) => AsyncIterable<Samples>;
}

/** The header of plain grey values, for a reader to add to. */
export function greyHeader(format: string, dims: Vec3, type: SampleType): ScanHeader {
  return { format, dims, spacing: null, type, slope: 1, intercept: 0, unit: 'grey', warnings: [] };
}
