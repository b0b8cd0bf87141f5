// AssemblyScript. The module behind decode and encode.
export { mapToBytes, mapToUnits, prepareMap } from './byte-map';
export { mapFromUnits, prepareUnitMap } from './unit-map';
