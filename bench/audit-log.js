// `node bench/audit-log.js [EVENTS]` is `npm run bench -- auditLog --size EVENTS`.
const sizes = process.argv.slice(2).flatMap((size) => ['--size', size]);
void require('./run').bench(['auditLog', ...sizes]);
