// What the plugins of web/plugins make of an import.

declare module '*.ma?report' {
  const report: import('./checker/report.ts').Report;
  export default report;
}

declare module 'virtual:manual-passages' {
  const passages: import('./manual/passage.ts').Passage[];
  export default passages;
}
