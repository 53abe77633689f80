import { generate } from 'selfsigned';

/** A key and a self-signed certificate for 127.0.0.1. */
export async function loopbackCertificate() {
  const extensions = [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }];
  const { private: key, cert } = await generate([{ name: 'commonName', value: 'Test' }], {
    keySize: 2048,
    algorithm: 'sha256',
    extensions,
  });
  return { key, cert };
}
