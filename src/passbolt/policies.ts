import * as v from 'valibot';
import { hasCode } from '../problems/errors';
import { type Api, call, contain, unlessMissing } from './api';
import { getServerSettings } from './discovery';
import { Id, listOf } from './envelope';

const named = v.nullish(v.object({ name: v.string() }));
const limit = v.nullish(v.pipe(v.union([v.number(), v.string()]), v.transform(Number), v.minValue(0)));

export const RoleRule = v.object({ control_function: v.string(), ui_action: named, action: named });
export const ResourceType = v.object({ id: Id, slug: v.string(), deleted: v.nullish(v.string()) });
export const KeySettings = v.object({ allow_usage_of_personal_keys: v.boolean() });
export const ExportPolicy = v.object({ allow_csv_format: v.boolean() });
export const TypeSettings = v.object({
  default_resource_types: v.picklist(['v4', 'v5']),
  allow_creation_of_v4_resources: v.boolean(),
  allow_creation_of_v5_resources: v.boolean(),
  allow_v4_v5_upgrade: v.optional(v.boolean(), false),
});
const ExpiryPolicy = v.fallback(
  v.object({ automatic_update: v.optional(v.boolean()), default_expiry_period: v.nullish(v.number()) }),
  {},
);
const OfflineLimits = v.object({ max_items: limit, data_retention_period: limit, max_session_duration: limit });

/** `off`: the administrator forbids offline use. A server without a policy gives no limits. */
export type OfflinePolicy = v.InferOutput<typeof OfflineLimits> | 'off';

const V4_ONLY: v.InferOutput<typeof TypeSettings> = {
  default_resource_types: 'v4',
  allow_creation_of_v4_resources: true,
  allow_creation_of_v5_resources: false,
  allow_v4_v5_upgrade: false,
};

export function parseOfflinePolicy(body: unknown): OfflinePolicy {
  const limits = v.safeParse(OfflineLimits, body);
  return limits.success && Object.values(limits.output).some((value) => value != null) ? limits.output : 'off';
}

/** Everything that the administrator decides. A route that an older server lacks gives that server's behaviour. */
export async function getPolicies(api: Api) {
  const optional = <Schema extends v.GenericSchema>(schema: Schema, path: string, query = {}) =>
    unlessMissing(call(api, schema, { path, query }));
  const [settings, resourceTypes, types, keys, password, exports, expiry, rules, offline] = await Promise.all([
    getServerSettings(api),
    call(api, listOf(ResourceType), { path: '/resource-types.json' }),
    optional(TypeSettings, '/metadata/types/settings.json'),
    optional(KeySettings, '/metadata/keys/settings.json'),
    optional(v.unknown(), '/password-policies/settings.json'),
    optional(ExportPolicy, '/export-policies/settings.json'),
    optional(ExpiryPolicy, '/password-expiry/settings.json'),
    optional(listOf(RoleRule), '/rbacs/me.json', contain('ui_action', 'action')),
    optional(v.pipe(v.unknown(), v.transform(parseOfflinePolicy)), '/offline/settings.json').catch((error: unknown) => {
      if (hasCode(error, 'forbidden')) return 'off' as const;
      throw error;
    }),
  ]);
  return {
    settings,
    resourceTypes: resourceTypes.filter(({ deleted }) => !deleted).map(({ slug }) => slug),
    types: types ?? V4_ONLY,
    personalKeys: keys?.allow_usage_of_personal_keys ?? true,
    password,
    csvExport: exports?.allow_csv_format ?? true,
    expiry: expiry ?? {},
    rules: Object.fromEntries(
      (rules ?? []).map((rule) => [(rule.ui_action ?? rule.action)?.name ?? '', rule.control_function]),
    ),
    offline: offline ?? ({} as OfflinePolicy),
  };
}
export type Policies = Awaited<ReturnType<typeof getPolicies>>;
