import { createHash } from 'node:crypto';
import type { ScanEntry } from '../../project/scans.ts';
import type { Samples, Scan, ScanHeader } from '../../scan/scan.ts';
import { scanHistogram, scanStatistics, type ScanStatistics } from '../../scan/statistics.ts';
import type { Vec3 } from '../../study/geometry.ts';
import type { Progress } from '../../study/result.ts';
import { openSource, type ScanSource } from './source.ts';

/** What a project keeps of a scan besides its voxels. */
export type Survey = Pick<ScanEntry, 'header' | 'statistics' | 'histogram' | 'digest'>;

/** The same scan, reporting its progress and showing each slice to `see` as it is read. */
export function watched(
  scan: Scan,
  text: string,
  emit: (progress: Progress) => Promise<void>,
  see?: (slice: Samples) => void,
): Scan {
  return {
    header: scan.header,
    async *slices(from, to) {
      let done = 0;
      for await (const slice of scan.slices(from, to)) {
        see?.(slice);
        await emit({ type: 'progress', text, fraction: ++done / (to - from) });
        yield slice;
      }
    },
  };
}

export async function describeScan(
  { source, probes }: { source: ScanSource; probes: Vec3[] },
  emit: (progress: Progress) => Promise<void>,
): Promise<{ header: ScanHeader; statistics: ScanStatistics }> {
  const scan = await openSource(source);
  return {
    header: scan.header,
    statistics: await scanStatistics(watched(scan, 'Reading the scan', emit), probes),
  };
}

export async function surveyScan(
  source: ScanSource,
  emit: (progress: Progress) => Promise<void>,
): Promise<Survey> {
  if ('shape' in source) await emit({ type: 'progress', text: 'Generating the specimen', fraction: null });
  const scan = await openSource(source);
  // Warnings name files, and the same scan may come from another folder.
  const hash = createHash('sha256').update(JSON.stringify({ ...scan.header, warnings: [] }));
  const statistics = await scanStatistics(
    watched(scan, 'Reading the scan', emit, (slice) => hash.update(slice)),
  );
  const histogram = await scanHistogram(watched(scan, 'Counting grey values', emit), undefined, statistics);
  return { header: scan.header, statistics, histogram, digest: hash.digest('hex') };
}
