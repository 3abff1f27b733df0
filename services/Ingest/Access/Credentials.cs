using HivPipeline.Hosting.Web;
using HivPipeline.Storage.Access;

namespace HivPipeline.Ingest.Access;

/// <summary>Tells whom a token or a session's cookie stands for, as of now.</summary>
internal sealed class Credentials(AccessToken operatorToken, UserStore users, SessionStore sessions)
{
    public bool AreNeeded => operatorToken.IsSet || users.IsInUse();

    public Caller? OfToken(string? token) =>
        token is null ? null : operatorToken.Matches(token) ? Caller.Operator : UserWith(Secret.Hash(token));

    public Caller? OfSession(string? cookie, DateTime now) =>
        cookie is null || sessions.CredentialOf(cookie, now) is not { } credential ? null
        : operatorToken.IsSet && credential == operatorToken.Sign(cookie) ? Caller.Operator
        : UserWith(credential);

    /// <returns>The session's cookie; null if the token is nobody's.</returns>
    public string? StartSession(string? token, DateTime now)
    {
        if (OfToken(token) is not { } caller)
            return null;
        var cookie = Secret.Create();
        // The operator's token may be a phrase that could be guessed from its plain hash.
        sessions.Start(cookie, caller == Caller.Operator ? operatorToken.Sign(cookie) : Secret.Hash(token!), now);
        return cookie;
    }

    public void EndSession(string cookie) => sessions.End(cookie);

    private Caller? UserWith(string tokenHash) => users.WithTokenHash(tokenHash) is { } user ? new(user.Name, user.Role) : null;
}
