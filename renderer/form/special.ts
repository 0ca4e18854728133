import type { Component } from 'vue';
import MaskField from '../segment/MaskField.vue';
import GravityField from '../test/GravityField.vue';

/** Paths whose control is not the one that their schema suggests. Null is for a key that the app itself sets. */
export const SPECIAL_FIELDS: Record<string, Component | null> = {
  'prepare.region.path': MaskField,
  'prepare.region.digest': null,
  // Only a cluster job uses it, and its dialog asks.
  'solver.onRanks': null,
  'test.gravity': GravityField,
};
