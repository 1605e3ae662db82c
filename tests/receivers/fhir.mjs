// Medplum's FHIR router, which validates what it stores: fhir.mjs FOLDER [CERTIFICATE KEY]
//
// It prints its port. FOLDER/manner says how it answers, and FOLDER/token or FOLDER/jwks.json who may ask.
// Under /test it answers anyone, as it should.

import { existsSync, readFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { createRequire } from "node:module";

const require = createRequire(new URL("../../target/test-tools/", import.meta.url));
const core = require("@medplum/core");
const { readJson } = require("@medplum/definitions");
const { FhirRouter, MemoryRepository } = require("@medplum/fhir-router");
const jose = require("jose");

for (const kind of ["types", "resources"]) core.indexStructureDefinitionBundle(readJson(`fhir/r4/profiles-${kind}.json`));
core.indexSearchParameterBundle(readJson("fhir/r4/search-parameters.json"));
const [folder, certificate, key] = process.argv.slice(2);
const [store, router, usedAssertions] = [new MemoryRepository(), new FhirRouter(), new Set()];
const told = (name) => (existsSync(`${folder}/${name}`) ? readFileSync(`${folder}/${name}`, "utf8") : "");

async function signIn(form, audience) {
    const keys = jose.createLocalJWKSet(JSON.parse(told("jwks.json")));
    const demands = { audience, issuer: "example", subject: "example", algorithms: ["RS384"], requiredClaims: ["jti", "exp"] };
    const { payload } = await jose.jwtVerify(form.get("client_assertion"), keys, demands);
    const isFresh = payload.exp <= Date.now() / 1000 + 300 && !usedAssertions.has(payload.jti);
    usedAssertions.add(payload.jti);
    if (!isFresh || form.get("grant_type") !== "client_credentials") throw new Error("not a fresh assertion");
    return [200, { access_token: told("token"), expires_in: 300 }];
}

async function route(method, url, text) {
    const body = text ? JSON.parse(text) : undefined;
    try {
        for (const resource of body?.entry?.map((entry) => entry.resource) ?? (body ? [body] : [])) core.validateResource(resource);
    } catch (error) {
        return [422, core.normalizeOperationOutcome(error)];
    }
    const [outcome, resource] = await router.handleRequest({ method, url, pathname: "", params: {}, query: {}, body }, store);
    return [core.getStatus(outcome), resource ?? outcome];
}

/** Nothing, where it hangs up. */
async function answer({ method, url, headers }, text) {
    const signInAt = `${certificate ? "https" : "http"}://${headers.host}/token`;
    if (url.startsWith("/test")) return route(method, url.slice(5), text);
    if (url === "/.well-known/smart-configuration") return [200, { token_endpoint: signInAt }];
    if (url === "/token") return signIn(new URLSearchParams(text), signInAt).catch(() => [400, { error: "invalid_client" }]);
    if (told("token") && headers.authorization !== `Bearer ${told("token")}`) return [401, core.unauthorized];
    const [wanted, words] = told("manner").split(" ");
    const manner = method === "PUT" && text.includes(words ?? "") ? wanted : "accept";
    if (manner === "refuse") return [422, core.badRequest("Unknown patient")];
    const outcome = await route(method, url, text);
    if (manner === "slow") await new Promise((resolve) => setTimeout(resolve, 60_000));
    if (manner === "other") return [200, { ...outcome[1], identifier: undefined }];
    return manner === "hang-up" ? undefined : outcome;
}

function listen(request, response) {
    const pieces = [];
    request.on("data", (piece) => pieces.push(piece));
    request.on("end", async () => {
        const outcome = await answer(request, Buffer.concat(pieces).toString());
        if (!outcome) return request.destroy();
        response.writeHead(outcome[0], { "content-type": "application/fhir+json" }).end(JSON.stringify(outcome[1]));
    });
}

const server = certificate ? https.createServer({ cert: readFileSync(certificate), key: readFileSync(key) }, listen) : http.createServer(listen);
server.listen(0, "127.0.0.1", () => console.log(server.address().port));
