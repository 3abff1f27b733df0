using HivPipeline.Formats;

namespace HivPipeline.Ingest.Pages.Form;

/// <summary>Each person's drafts. They hold respondents' rows, so they are in this process's memory and nowhere else.</summary>
internal sealed class Drafts : IDisposable
{
    public const int IdleHours = 2;
    private const int MostDrafts = 200;

    private readonly Dictionary<(string Owner, string Id), (Draft Draft, DateTimeOffset Used)> held = [];
    private readonly TimeProvider clock;
    private readonly long mostBytes;
    private readonly ITimer timer;

    public Drafts()
        : this(TimeProvider.System, 2 * Limits.UploadBytes.Most)
    {
    }

    internal Drafts(TimeProvider clock, long mostBytes)
    {
        (this.clock, this.mostBytes) = (clock, mostBytes);
        timer = clock.CreateTimer(_ => DropIdle(), null, TimeSpan.FromMinutes(1), TimeSpan.FromMinutes(1));
    }

    public Draft? Find(string owner, string id)
    {
        lock (held)
        {
            DropIdle();
            if (!held.TryGetValue((owner, id), out var found)) return null;
            held[(owner, id)] = (found.Draft, clock.GetUtcNow());
            return found.Draft;
        }
    }

    /// <summary>The one used last comes first.</summary>
    public List<Draft> Of(string owner)
    {
        lock (held)
        {
            return [.. held.Where(each => each.Key.Owner == owner).Select(each => each.Value)
                .OrderByDescending(each => each.Used).Select(each => each.Draft)];
        }
    }

    /// <summary>Where there is no room, the drafts that have lain longest make way.</summary>
    public Draft Keep(string owner, Draft draft)
    {
        lock (held)
        {
            held.Remove((owner, draft.Id));
            while (held.Count >= MostDrafts || (held.Count > 0 && held.Values.Sum(h => h.Draft.Size) + draft.Size > mostBytes))
                held.Remove(held.MinBy(each => each.Value.Used).Key);
            held[(owner, draft.Id)] = (draft, clock.GetUtcNow());
            return draft;
        }
    }

    public void Discard(string owner, string id)
    {
        lock (held)
            held.Remove((owner, id));
    }

    public void Dispose() => timer.Dispose();

    private void DropIdle()
    {
        lock (held)
        {
            foreach (var (key, _) in held.Where(each => each.Value.Used.AddHours(IdleHours) <= clock.GetUtcNow()).ToList())
                held.Remove(key);
        }
    }
}
