// `node bench/import.js [ROWS...]` is `npm run bench -- import --size ROWS...`.
const sizes = process.argv.slice(2).flatMap((size) => ['--size', size]);
void require('./run').bench(['import', ...sizes]);
