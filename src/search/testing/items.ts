/** @param first the id's first digit, which decides its shard. */
export const sampleId = (number, first = 0) =>
  `${first.toString(16)}0000000-0000-4000-8000-${`${number}`.padStart(12, '0')}`;

export const sampleItem = (members, number) => ({
  id: sampleId(number),
  type: 'v5-default',
  name: '',
  username: '',
  uris: [],
  description: '',
  domains: '',
  glyph: null,
  expires: null,
  folderId: null,
  favourite: false,
  level: 15,
  personal: true,
  modified: 1,
  digest: 1,
  ...members,
});
