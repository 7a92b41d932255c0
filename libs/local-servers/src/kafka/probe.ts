import { exchange } from '../exchange';

const METADATA_V2_REQUEST = Buffer.from(
  [
    '0000000e', // length
    '0003', // Metadata
    '0002', // the first version whose reply names the cluster
    '00000001', // correlation id
    'ffff', // no client id
    '00000000', // no topics
  ].join(''),
  'hex',
);
const BROKER_COUNT_OFFSET = 8;

/** Resolves if the given cluster answers on the port and lists a broker that clients can use. */
export async function askForMetadata(port: number, clusterId: string): Promise<void> {
  const reply = await exchange(
    port,
    METADATA_V2_REQUEST,
    (bytes) => bytes.length >= 4 && bytes.length >= 4 + bytes.readUInt32BE(0),
  );
  if (!reply.includes(clusterId)) throw new Error(`something else answers on port ${port}`);
  if (reply.readInt32BE(BROKER_COUNT_OFFSET) < 1) throw new Error('no broker is registered yet');
}
