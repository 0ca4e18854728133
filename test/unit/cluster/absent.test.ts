import { expect, test, vi } from 'vitest';
import { clusterFor } from '../../../main/hosts/commands/ranks.ts';

vi.mock('../../../main/engine/install.ts', () => ({
  installPath: (...parts) => ['/absent', ...parts].join('/'),
}));

test('without the cluster back end, --ranks says what to install', () => {
  expect(clusterFor({}).options).toBeUndefined();
  expect(() => clusterFor({ ranks: 2 })).toThrow(
    /apt-get install libpetsc-real-dev libmetis-dev openmpi-bin/,
  );
});
