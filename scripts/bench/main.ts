import { runMatrix } from './matrix';

await runMatrix();
