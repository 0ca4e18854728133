<script setup lang="ts">
import type { ShownTable } from '../../main/study/homogenised.ts';

defineProps<{ tables: ShownTable[] }>();
</script>

<template>
  <div class="tables" tabindex="0">
    <section v-for="{ title, columns, rows, note } in tables" :key="title">
      <table>
        <caption>
          {{
            title
          }}
        </caption>
        <thead>
          <tr class="muted">
            <th v-for="(column, index) in columns" :key="index" scope="col">{{ column }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="[name, ...cells] in rows" :key="name">
            <th scope="row" class="muted">{{ name }}</th>
            <td v-for="(cell, index) in cells" :key="index" :class="{ muted: cell === '0' }">{{ cell }}</td>
          </tr>
        </tbody>
      </table>
      <p v-if="note" class="muted">{{ note }}</p>
    </section>
  </div>
</template>

<style scoped>
.tables {
  position: absolute;
  inset: 0;
  padding: 10px 14px;
  overflow: auto;
  user-select: text;
}
section + section {
  margin-top: 18px;
}
table {
  width: 100%;
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
}
caption {
  font-weight: 600;
  text-align: left;
}
th,
td {
  padding: 3px 0 3px 8px;
  border-bottom: 1px solid color-mix(in srgb, var(--line) 50%, transparent);
  font-weight: normal;
  text-align: right;
}
td,
th[scope='row'] {
  white-space: nowrap;
}
th:first-child {
  padding-left: 0;
  text-align: left;
}
p {
  margin-top: 6px;
  font-size: 12px;
}
</style>
