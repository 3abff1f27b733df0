using HivPipeline.Cli.Commands;
using HivPipeline.Formats;
using HivPipeline.Ingest.Pages.Form;

namespace HivPipeline.Platform.Tests.Api;

public class DraftTests
{
    private readonly Programmes programmes = new(template => new SubmittedFiles(InitCommand.FilesOf(template)));

    [Fact]
    public void A_draft_is_its_owners_alone_and_goes_when_idle_or_to_make_room()
    {
        var clock = new Clock();
        using var drafts = new Drafts(clock, mostBytes: 250);
        Draft Keep()
        {
            clock.Now += TimeSpan.FromMinutes(10);
            return drafts.Keep("ana", Holding(("rows.csv", new byte[100])));
        }

        var (first, second) = (Keep(), Keep());
        Assert.Null(drafts.Find("ben", first.Id));
        Assert.Empty(drafts.Of("ben"));
        clock.Now += TimeSpan.FromMinutes(1);
        Assert.Same(first, drafts.Find("ana", first.Id));

        var third = Keep();
        Assert.Null(drafts.Find("ana", second.Id));
        clock.Now += TimeSpan.FromHours(Drafts.IdleHours) - TimeSpan.FromMinutes(5);
        Assert.Null(drafts.Find("ana", first.Id));
        Assert.Same(third, drafts.Find("ana", third.Id));
    }

    [Fact]
    public void A_template_takes_files_as_they_come_and_never_chooses_between_two_that_fit()
    {
        var samples = InitCommand.FilesOf("dhs");
        var women = samples["XXIR81FL.DTA"];

        var draft = programmes.Prefill(
            Holding(("women.dta", women), ("births.dta", women), ("tests.dta", samples["XXAR81FL.DTA"])));
        Assert.Contains("file: XXIR81FL.DTA\n", draft.Study.Text);
        Assert.Contains("table: tests.dta\n", draft.Study.Text);
        Assert.DoesNotContain("Synthetic", draft.Study.Text);

        Assert.Contains("file: women.dta\n", programmes.Prefill(draft.Without("births.dta")).Study.Text);
    }

    [Fact]
    public void A_workbook_is_no_template_and_offers_each_of_its_worksheets()
    {
        var book = File.ReadAllBytes(Repository.PathOf("tests/Formats.Tests/Samples/districts.xlsx"));

        var draft = programmes.Prefill(Holding(("book.xlsx", book)));

        Assert.Null(draft.Programme);
        Assert.Contains("book.xlsx#Données", draft.Contents.Select(content => content.Path));
    }

    private static Draft Holding(params (string Path, byte[] Bytes)[] files) =>
        Draft.New().With(files.Select(file => KeyValuePair.Create(file.Path, file.Bytes)));

    private sealed class Clock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UnixEpoch;

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
