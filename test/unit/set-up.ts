/** Runs before each file, so that no test depends on those before it. */
import { availableParallelism } from 'node:os';
import * as fc from 'fast-check';
import { beforeEach } from 'vitest';
import { useThreads } from '../../main/engine/cpu.ts';

fc.configureGlobal({ seed: 20261220 });
beforeEach(() => void useThreads(availableParallelism()));
