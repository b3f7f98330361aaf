<a id="i">0</a>
<p>
  <form title="<"><label><a href="i"></a></label><label>6</label></form>
  <h1><form title="=="><label><a href="i"></a></label><label>0</label></form><span>h1</span></h1>
  <h2><form title="<"><label><a href="i"></a></label><label>2</label></form><span>h2</span></h2>
  <h3><form title="<"><label><a href="i"></a></label><label>3</label></form><span>h3</span></h3>
  <h4><form title="<"><label><a href="i"></a></label><label>4</label></form><span>h4</span></h4>
  <h5><form title="<"><label><a href="i"></a></label><label>5</label></form><span>h5</span></h5>
  <h6><div><p>false<span>never</span></p><span>h6</span></div></h6>
  <a id="i"><form title="+"><label><a href="i"></a></label><label>1</label></form></a>
</p>
<!-- => h1 -->
<!-- => h2 -->
<!-- => h3 -->
<!-- => h4 -->
<!-- => h5 -->
<!-- => h6 -->
<h1>1<span>wrong</span></h1><h3>yes<span>wrong</span></h3><h6><span>only true holds</span></h6>
<!-- => only true holds -->
<p><a href="i"></a><span>wrong</span></p>
<h1>true<span>alone</span></h1>     <!-- => alone -->
